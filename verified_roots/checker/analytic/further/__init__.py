"""The functions that verified-roots/2 adds. Only the proofs that use one of them load this."""
