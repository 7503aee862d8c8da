"""The file format: an LMDB file of named, compressed, checksummed sections. docs/format.md describes it."""
