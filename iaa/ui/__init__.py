"""The only code in iaa that imports Streamlit."""
