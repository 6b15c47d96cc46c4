"""What no plan can beat, by the distances and by the cuts."""
