package engine

func paperAlgorithms() []Algorithm { return nil }
