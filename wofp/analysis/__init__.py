"""Forest to trees, fields, roles and chains; explanations; orders."""
