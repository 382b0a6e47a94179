"""Parameters, each of which both declares itself and reads its value or its data."""
