"""What a bank holds, as the frozen records that callers see."""
