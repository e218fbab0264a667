"""Fast paths. Each gives the answers of a plain version in the folder above, and is tested against it."""
