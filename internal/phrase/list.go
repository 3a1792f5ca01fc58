package phrase

import (
	"strings"

	"maxexposure/internal/decimal"
)

// Some lists the first few names of a total, and counts the rest: "Kern, Tulare and 3 more".
func Some(names []string, total int) string {
	list := strings.Join(names, ", ")
	if rest := total - len(names); rest > 0 {
		return list + " and " + decimal.Text(float64(rest)) + " more"
	}
	return list
}
