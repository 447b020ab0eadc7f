"""How objects are kept in a document: properties, undo steps, containers, colours and defaults."""
