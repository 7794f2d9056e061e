"""What an office does today: a rule's table and whom it covers, or a list that exists."""
