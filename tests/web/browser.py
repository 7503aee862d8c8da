"""Driving the page in headless Chromium."""

import shutil
from urllib.parse import quote, urlencode

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service

from tests.support import require
from tests.web.servers import wait_until

OPTIONS = [
    *("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--no-proxy-server"),
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
]
MARKUP = "<img src=x onerror=\"document.title='run'\">"


class Page:
    def __init__(self, driver, url):
        self.driver, self.url = driver, url

    def open(self, view=None, text="", width=1100, **options):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.driver.get("about:blank")
        address = urlencode({view: text, **options}, doseq=True, quote_via=quote)
        self.driver.get(f"{self.url}#{address}" if view else self.url)
        return self.settled()

    def settled(self):
        wait_until(lambda: self.all("section:not([hidden]) [aria-busy=false]"))
        return self

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector
        )

    def lefts(self, selector):
        return [each.rect["x"] for each in self.all(selector)]

    def complaints(self):
        """Whatever the page tried to load from elsewhere would be refused by its policy, and logged."""
        return [entry for entry in self.driver.get_log("browser") if "status of 4" not in entry["message"]]

    def after(self, action):
        """Do something that changes the address, and wait for the new results."""
        self.driver.execute_script("document.querySelector('section:not([hidden]) .results').ariaBusy = true")
        action()
        return self.settled()

    def click(self, selector):
        return self.after(self.all(selector)[0].click)

    def unfold(self, *names):
        for name in names:
            self.all(f"#{name} > summary")[0].click()
        return self

    def tick(self, *values):
        for value in values:
            self.all(f"input[value='{value}']")[0].click()
            self.settled()

    def press(self, *keys):
        ActionChains(self.driver, duration=0).send_keys(*keys).perform()


def chromium():
    browser, program = shutil.which("chromium"), shutil.which("chromedriver")
    require(browser and program, "chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    options.arguments.extend(OPTIONS)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(options, Service(program))
