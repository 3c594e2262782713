"""One JSON object per line on standard output, from our code and from the libraries."""

import logging
from typing import Any

import msgspec
import structlog

_STAMP = structlog.processors.TimeStamper(fmt="iso")


def configure_logs(level: str) -> None:
    """Set up structlog for this process."""
    encode = msgspec.json.Encoder(enc_hook=repr).encode
    structlog.configure(
        processors=[
            structlog.processors.add_log_level,
            _STAMP,
            lambda _logger, _name, event: encode(event),
        ],
        wrapper_class=structlog.make_filtering_bound_logger(getattr(logging, level.upper())),
        logger_factory=structlog.BytesLoggerFactory(),
        cache_logger_on_first_use=True,
    )


def library_log_config() -> dict[str, Any]:
    """A `logging` configuration that gives granian's and asyncio's lines the same form."""
    formatter = {
        "()": structlog.stdlib.ProcessorFormatter,
        "foreign_pre_chain": [structlog.processors.add_log_level, _STAMP],
        "processors": [
            structlog.stdlib.ProcessorFormatter.remove_processors_meta,
            structlog.processors.format_exc_info,
            structlog.processors.JSONRenderer(),
        ],
    }
    handler = {"class": "logging.StreamHandler", "formatter": "json", "stream": "ext://sys.stdout"}
    return {
        "formatters": {"json": formatter},
        "handlers": {"console": handler, "access": handler},
        "root": {"handlers": ["console"], "level": "WARNING"},
    }
