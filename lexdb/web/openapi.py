"""The service's description in OpenAPI 3.1, made from its operations."""

import math
from typing import Any

from lexdb import __version__
from lexdb.web.operations import OPERATIONS, Input, Operation
from lexdb.web.requests import Option

_Json = dict[str, Any]

_TYPES = {str: "string", int: "integer", float: "number", bool: "boolean"}
_FAULTS = {
    "400": "The request makes no sense",
    "404": "The server was not started with what this needs",
    "413": "An input, a batch, the body or the answers pass a limit",
    "414": "The query string passes its limit",
}


def describe() -> _Json:
    health = _get(
        Operation("Whether the server answers, and how often it has loaded its files", None, dict, "status generation")
    )
    error = {"type": "object", "required": ["error"], "properties": {"error": {"type": "string"}}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "lexdb", "version": __version__},
        "paths": {
            **{f"/api/{name}": _methods(name, operation) for name, operation in OPERATIONS.items()},
            "/health": {"get": {"operationId": "health", **health}},
        },
        "components": {"schemas": {"Error": error}},
    }


def _methods(name: str, operation: Operation) -> _Json:
    methods = {"get": {"operationId": name, **_get(operation)}}
    if operation.input:
        methods["post"] = {"operationId": f"{name}_many", **_post(operation, operation.input)}
    return methods


def _get(operation: Operation) -> _Json:
    parameters: list[_Json] = [
        {"name": name, "in": "query", "schema": _schema(each)} for name, each in operation.options.items()
    ]
    if input := operation.input:
        parameters.insert(0, {"name": input.name, "in": "query", "required": True, "schema": _text(input)})
    return {"summary": operation.summary, "parameters": parameters, "responses": _responses(_answer(operation))}


def _post(operation: Operation, input: Input) -> _Json:
    batch = {"type": "array", "items": _text(input), "maxItems": input.most}
    options = {name: _schema(option) for name, option in operation.options.items()}
    objects = [
        {"type": "object", "required": [name], "properties": {name: schema, **options}, "additionalProperties": False}
        for name, schema in ((input.plural, batch), (input.name, _text(input)))
    ]
    return {
        "summary": f"{operation.summary}: a list of answers for a list of {input.plural}",
        "requestBody": {"required": True, **_content({"oneOf": [batch, *objects]})},
        "responses": _responses({"oneOf": [{"type": "array", "items": _answer(operation)}, _answer(operation)]}),
    }


def _text(input: Input) -> _Json:
    return {"type": "string", "maxLength": input.longest}


def _schema(option: Option) -> _Json:
    is_list = option.kind is list
    kind = {"type": "array", "items": {"type": _TYPES[option.items]}} if is_list else {"type": _TYPES[option.kind]}
    bounds = {"minimum": int(option.kind is int), "maximum": option.most} if option.most < math.inf else {}
    return {**kind, **bounds, "description": option.meaning}


def _answer(operation: Operation) -> _Json:
    return {"type": "object", "required": operation.keys.split(), "additionalProperties": True}


def _content(schema: _Json) -> _Json:
    return {"content": {"application/json": {"schema": schema}}}


def _responses(schema: _Json) -> _Json:
    fault = _content({"$ref": "#/components/schemas/Error"})
    faults = {status: {"description": meaning, **fault} for status, meaning in _FAULTS.items()}
    return {"200": {"description": "The answer", **_content(schema)}, **faults}
