"""The remedy that repipes a direct return."""
