"""The parts of task panels that know about documents. The plain widgets are in widgets/."""
