"""One solver per kind of problem: each isolates roots and keeps the witnesses of its proof."""
