"""Task panels. Each gathers input and calls the macro API."""
