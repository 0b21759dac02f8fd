"""What calls many audits."""
