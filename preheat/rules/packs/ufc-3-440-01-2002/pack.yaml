title: "UFC 3-440-01, Design: Active Solar Preheat Systems"
edition: "2002"
