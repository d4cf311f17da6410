"""The paper's testable claims, each measured afresh and judged by a stated tolerance."""
