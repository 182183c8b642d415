"""Read what people have (data sheets, schematics and roof plans) as a design."""
