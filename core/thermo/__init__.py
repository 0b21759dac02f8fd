"""The physics that every method may share: combustion, gas properties, flow and heat transfer."""
