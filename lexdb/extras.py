"""Importing a library that only an extra installs."""

import importlib
from typing import Any

from lexdb.errors import MissingExtraError


def require(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"this needs {module}, from the extra lexdb[{extra}]: in lexdb's folder, run pip install '.[{extra}]'"
        ) from error
