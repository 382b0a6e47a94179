"""The report: its page, its charts, and the sections that algorithms share."""
