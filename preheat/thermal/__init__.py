"""Sun, weather, load, collector, f-chart, the hourly model and economics."""
