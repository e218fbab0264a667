"""Pictures of solutions. The marks are the proved roots; the curves are sampled, and prove nothing."""

try:
    import matplotlib  # noqa: F401
except ImportError as error:
    raise ImportError(
        "plots need Matplotlib, which is the extra 'plot': run 'python -m pip install matplotlib'"
    ) from error

from .figure import draw, image_bytes

__all__ = ["draw", "image_bytes"]
