"""What the methods say together: the verdict, its reservations, and their comparison."""
