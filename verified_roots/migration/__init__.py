"""Pickles written by version 0.1.0, which hold its private objects. Nothing else knows of them."""
