"""Plans, sections and plots: laid out on a canvas, which `svg` paints for a screen and `direct` for paper."""
