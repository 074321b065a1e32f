"""The paper's statements, as checks on an arrangement."""
