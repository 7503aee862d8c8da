"""Makes docs/page.png: `python -m tests.web.screenshot`."""

from pathlib import Path
from tempfile import TemporaryDirectory

from lexdb.corpus import Document
from lexdb.search import build_index
from tests.web.browser import Page, chromium
from tests.web.servers import serving

ROWS = [
    ("הזמנת ציוד למשרד", "הזמנו שלוש מדפסות של HP ו-12 מסכים. המדפסות יגיעו עד 15.3.2024.", "רכש", 2024),
    ("תקלה בקומה השנייה", "הנייר נתקע במדפסת שליד המטבח, והטכנאי יבוא לתקן אותה מחר בבוקר.", "מחשוב", 2024),
    ("נוהל עבודה מהבית", "עובדים מקבלים מחשב נייד, ומתחברים למדפסות המשרד דרך VPN.", "משאבי אנוש", 2023),
    ("סיכום התקציב", "ההוצאה על נייר ירדה ב-18% מאז שהמדפסת הישנה הוחלפה.", "כספים", 2022),
    ("חוזה שירות", "הספק יבדוק את המדפסות פעם ברבעון.", "רכש", 2019),
]


def main():
    documents = [
        Document(f"memo-{at}", text, title, fields={"מחלקה": department, "שנה": year})
        for at, (title, text, department, year) in enumerate(ROWS, 1)
    ]
    with TemporaryDirectory() as folder:
        build_index(documents, index := Path(folder, "index"))
        with serving("--index", index) as server, chromium() as driver:
            Page(driver, server.url).open("query", "מדפסט", 900, filter="שנה>=2022")
            driver.save_screenshot(Path(__file__).parents[2] / "docs" / "page.png")


if __name__ == "__main__":
    main()
