"""The paper's figures: tables first, then the drawing."""
