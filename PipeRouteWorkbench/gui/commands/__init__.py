"""The toolbar and menu commands, and what each command does."""
