"""What all charts share, whether Plotly, Altair, a figure or the browser draws them."""
