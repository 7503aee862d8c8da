"""What stands behind a `Lexicon`: one open file, and the strategies that follow an exact miss."""
