"""Training: contrastive estimation, the ILP, and the loop that alternates them."""
