"""The hand solutions pass every result through a Work, which a simulated student may tamper with."""


class Work:
    """A faultless solver."""

    def __init__(self):
        self.results = {}

    def value(self, name, value):
        self.results[name] = value
        return value

    def exact(self, name, value):
        self.results[name] = value
        return value

    def chart(self, name, value, error):
        return self.value(name, value)

    def table(self, name, interpolated, nearest):
        return self.value(name, interpolated)
