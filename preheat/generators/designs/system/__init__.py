"""The system round a layout: pipe sizes, equipment, the room, and every run and fitting."""
