"""What a user says of some words, by pins or labels, and what follows for the words under them."""
