"""The pictures that JavaScript draws: showing one, and the data of those that pages share."""
