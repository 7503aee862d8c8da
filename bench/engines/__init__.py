"""`python -m bench.engines`: how well each engine ranks with lexdb's terms, alone and reranked."""
