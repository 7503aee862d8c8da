"""Learning which readings are likely: from plain text, and from treebanks when there are some."""

from lexdb.training.trainer import train

__all__ = ["train"]
