"""The HTTP service and its page. It needs the extra `serve`."""

from lexdb.extras import require

require("starlette", "serve")
require("orjson", "serve")

from lexdb.web.app import create_app  # noqa: E402

__all__ = ["create_app"]
