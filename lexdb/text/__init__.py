"""Text as users have it: reading their files, normalising and tokenizing."""
