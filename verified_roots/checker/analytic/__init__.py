"""The rules that rest on interval arithmetic, for equations of any kind."""
