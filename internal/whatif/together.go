package whatif

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"maxexposure/internal/incidence"
	"maxexposure/internal/limit"
	"maxexposure/solver/instance"
)

// MembersColumn is the column in which a merged range names its parts.
const MembersColumn = "group members"

// merge makes one range of those that share a value in a column, in the place
// of the first. A range with a blank there stays alone, and so does a protected
// one, which the others' failure does not take.
func merge(ctx context.Context, in *instance.Instance, column string, origin *Origin) error {
	if column == "" {
		return nil
	}
	cell, err := RangeRows(in).Column(column)
	if err != nil {
		return err
	}
	groups := groupsOf(in, cell)

	// No shape is a union of disks, so a merged range lists its points.
	sharing := instance.Instance{Space: in.Space, Points: in.Points}
	for _, group := range groups {
		for i := 0; i < len(group) && len(group) > 1; i++ {
			sharing.Ranges = append(sharing.Ranges, in.Ranges[group[i]])
		}
	}
	cover, err := incidence.Build(ctx, &sharing)
	if err != nil {
		return err
	}
	if len(cover.PointsIn.Items) > limit.Members {
		return fmt.Errorf("the ranges that share %.40q cover too many points to be merged; filter them first", column)
	}

	ranges, origins := make([]instance.Range, len(groups)), make([][]int, len(groups))
	next := 0
	for g, group := range groups {
		origins[g] = origin.RangesOf(group)
		if len(group) == 1 {
			ranges[g] = in.Ranges[group[0]]
			continue
		}
		end := next + len(group)
		ranges[g] = mergeRanges(sharing.Ranges[next:end], strings.TrimSpace(cell(group[0])))
		ranges[g].Shape = distinct(cover.PointsIn.Items[cover.PointsIn.Start[next]:cover.PointsIn.Start[end]])
		next = end
	}
	in.Ranges, origin.ranges = ranges, origins
	return nil
}

func groupsOf(in *instance.Instance, cell func(row int) string) (groups [][]int) {
	groupOf := map[string]int{}
	for r := range in.Ranges {
		key := Key(cell(r))
		if in.Ranges[r].Protected {
			key = ""
		}
		if g, known := groupOf[key]; known && key != "" {
			groups[g] = append(groups[g], r)
			continue
		}
		groupOf[key] = len(groups)
		groups = append(groups, []int{r})
	}
	return groups
}

// mergeRanges makes one failure, which costs as much as the dearest part. It
// keeps the columns on which the parts agree.
func mergeRanges(parts []instance.Range, value string) instance.Range {
	merged := instance.Range{
		Name:       fmt.Sprintf("%s (%d together)", shortened(value), len(parts)),
		Properties: parts[0].Properties,
		Reach:      &instance.Reach{},
	}
	for _, part := range parts {
		merged.Cost = max(merged.Cost, part.Cost)
		for column, value := range merged.Properties.All() {
			if Key(part.Properties.Get(column)) != Key(value) {
				merged.Properties = merged.Properties.With(column, "")
			}
		}
		if part.Reach != nil && len(part.Reach.Parts) > 0 {
			merged.Reach.Parts = append(merged.Reach.Parts, part.Reach.Parts...)
		} else if _, listed := part.Shape.(instance.Members); !listed {
			merged.Reach.Parts = append(merged.Reach.Parts, part.Shape)
		} else if part.Reach != nil && part.Reach.Site != nil {
			merged.Reach.Parts = append(merged.Reach.Parts, instance.Disk{X: part.Reach.Site.X, Y: part.Reach.Site.Y})
		}
	}
	merged.Properties = merged.Properties.With(MembersColumn, namesOf(parts))
	return merged
}

// namesOf names the first few parts that have a name, and counts the rest.
func namesOf(parts []instance.Range) string {
	const mostNamed = 8
	var names []string
	for _, part := range parts {
		if part.Name != "" && len(names) < mostNamed {
			names = append(names, shortened(part.Name))
		}
	}
	list := strings.Join(names, ", ")
	if rest := len(parts) - len(names); rest > 0 && list != "" {
		list += fmt.Sprintf(" and %d more", rest)
	}
	return list
}

func shortened(text string) string {
	const longest = 200
	return strings.ToValidUTF8(text[:min(len(text), longest)], "")
}

func distinct(points []int32) instance.Members {
	members := make(instance.Members, len(points))
	for i, p := range points {
		members[i] = int(p)
	}
	slices.Sort(members)
	return slices.Compact(members)
}

// IsMerged reports whether a range stands for several that fail together.
func IsMerged(r instance.Range) bool {
	return r.Reach != nil && r.Reach.Site == nil && r.Reach.Distances == nil && len(r.Reach.Bands) == 0
}
