"""The sizes and the routes that keep the limits of a flow."""
