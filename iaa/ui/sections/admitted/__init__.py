"""The Admitted page. Offers and Programs borrow its letters, look-up and papers."""
