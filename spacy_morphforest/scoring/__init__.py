"""From candidates to P(edge | word): evidence, features, the thinc model and calibration."""
