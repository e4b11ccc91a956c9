"""The household model: one home, hour by hour, in kW and kWh."""
