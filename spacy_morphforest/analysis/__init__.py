"""From probabilities to answers: decoding, pins, readings, families and trees."""
