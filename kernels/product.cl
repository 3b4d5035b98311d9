// Product-kernel sums over a rectangle of pairs. Each work-item keeps ROWS rows in registers, while
// the group passes the columns through local memory, TILE at a time. The host sets TILE, a multiple
// of WIDTH, and STACK, the one or two vectors of rows in a work-item.

#define ROWS (STACK * WIDTH)

// The forms, and a kernel's parameters, as ProductJob writes them.
enum { RAMPS, DECAY, WRAP_AROUND, SHORT_RANGE, GAUSSIAN };
enum { FORM, CONSTANT, START, EARLY_FLOOR, END, LATE_FLOOR, RATES, PARAMETERS = RATES + DIM };

// Beyond this exponent a pair adds less than the sum's rounding.
#define NEGLIGIBLE ((real)40)

// A point's two numbers on an axis: its early and late factor where the kernel is early(s)·late(t)
// for s <= t, and otherwise its coordinate and remainder.
INLINE void describe(int form, global const real *parameters, global const real *places, int stride,
                     int axis, int at, vreal *first, vreal *second) {
  vreal high = LOAD(HIGH(places, axis, at));
  vreal low = SINGLE_OR_DOUBLE(LOAD(LOW(places, axis, at)), ZERO);
  if (form == RAMPS) {
    *first = most((vreal)(parameters[EARLY_FLOOR]), parameters[START] + high);
    *second = most((vreal)(parameters[LATE_FLOOR]), (parameters[END] - high) - low);
  } else if (form == DECAY) {
    *first = exp(parameters[RATES + axis] * high);
    *second = (real)1 / *first;
  } else {
    *first = high;
    *second = low;
  }
}

// e^-x for x >= 0. In doubles it is a power of two times a series, with none of exp's special cases.
INLINE vreal decay(vreal x) {
  vreal bounded = least(x, (vreal)(2 * NEGLIGIBLE));
#if SINGLE || WIDTH == 1
  return exp(-bounded);
#else
  vreal rounded = fma(bounded, (vreal)(M_LOG2E), (vreal)(0x1.8p52));
  vreal rest = fma(rounded - 0x1.8p52, (vreal)(M_LN2), -bounded);
  double coefficient = 1.0 / 479001600;
  vreal series = (vreal)(coefficient);
#pragma unroll
  for (int k = 12; k > 0; k--) {
    coefficient *= k;
    series = fma(series, rest, (vreal)(coefficient));
  }
  return JOIN(as_double, WIDTH)(JOIN(as_long, WIDTH)(series) - (JOIN(as_long, WIDTH)(rounded) << 52));
#endif
}

// `form` is a constant at each call, so each form gets a loop of its own with no test in it.
INLINE void sweep(const int form, global const real *parameters, const vreal *firsts,
                  const vreal *seconds, local const real *tile, int from, int to, vreal *sums) {
  vreal offset = (vreal)(parameters[CONSTANT]);
  real rate = form == SHORT_RANGE ? parameters[RATES] : 1;
  real range = NEGLIGIBLE / rate;
  for (int j = from; j < to; j++) {
    vreal distances[STACK];
#pragma unroll
    for (int level = 0; level < STACK; level++) {
      vreal product = (vreal)(1);
      vreal factor = (vreal)(1);
#pragma unroll
      for (int axis = 0; axis < DIM; axis++) {
        vreal first = firsts[level * DIM + axis];
        vreal second = seconds[level * DIM + axis];
        vreal itsFirst = (vreal)(tile[2 * axis * TILE + j]);
        vreal itsSecond = (vreal)(tile[(2 * axis + 1) * TILE + j]);
        vreal gap = SINGLE_OR_DOUBLE((first - itsFirst) + (second - itsSecond), first - itsFirst);
        product *= factor;
        if (form == RAMPS) {
          factor = least(fma(first, itsSecond, offset), fma(second, itsFirst, offset));
        } else if (form == WRAP_AROUND) {
          vreal centred = fabs(gap) - (real)0.5f;
          factor = fma(centred, centred, (vreal)((real)1.25f));
        } else if (form == SHORT_RANGE) {
          distances[level] = axis == 0 ? fabs(gap) : distances[level] + fabs(gap);
        } else {
          gap *= parameters[RATES + axis];
          distances[level] = axis == 0 ? gap * gap : fma(gap, gap, distances[level]);
        }
      }
      if (form == RAMPS || form == WRAP_AROUND) {
        sums[level] = fma(product, factor, sums[level]);
      }
    }
    if (form >= SHORT_RANGE && ANY(least(distances[0], distances[STACK - 1]) < range)) {
#pragma unroll
      for (int level = 0; level < STACK; level++) {
        sums[level] += decay(rate * distances[level]);
      }
    }
  }
}

// The kernel summed over the first `rows` of a work-item's rows and some columns of the tile.
INLINE real rectangle(int form, global const real *parameters, const vreal *firsts,
                      const vreal *seconds, int rows, local const real *tile, int from, int to) {
  vreal sums[STACK];
#pragma unroll
  for (int level = 0; level < STACK; level++) {
    sums[level] = ZERO;
  }
  if (form == RAMPS || form == DECAY) {
    sweep(RAMPS, parameters, firsts, seconds, tile, from, to, sums);
  } else if (form == WRAP_AROUND) {
    sweep(WRAP_AROUND, parameters, firsts, seconds, tile, from, to, sums);
  } else if (form == SHORT_RANGE) {
    sweep(SHORT_RANGE, parameters, firsts, seconds, tile, from, to, sums);
  } else {
    sweep(GAUSSIAN, parameters, firsts, seconds, tile, from, to, sums);
  }
  vreal total = ZERO;
#pragma unroll
  for (int level = 0; level < STACK; level++) {
    total += first_lanes(sums[level], rows - level * WIDTH, ZERO);
  }
  return lane_total(total);
}

// A task: the first and end row, the first and end column, and the kernel's number.
KERNEL product(global const int *tasks, int firstTask, global sum *partials, global sum *unused,
               global const real *places, int stride, global const real *kernels) {
  local real tile[2 * DIM * TILE];
  local sum shares[GROUP];
  int number = firstTask + get_group_id(0);
  int item = get_local_id(0);
  global const int *task = tasks + number * TASK_INTS;
  int rowEnd = task[1];
  int columnEnd = task[3];
  global const real *parameters = kernels + task[4] * PARAMETERS;
  int form = (int)parameters[FORM];
  sum total = (sum)(0);

  for (int band = task[0]; band < rowEnd; band += GROUP * ROWS) {
    int row = band + item * ROWS;
    int rows = min(ROWS, rowEnd - row);
    vreal firsts[STACK * DIM];
    vreal seconds[STACK * DIM];
    for (int k = 0; k < STACK * DIM && rows > 0; k++) {
      describe(form, parameters, places, stride, k % DIM, row + k / DIM * WIDTH, firsts + k,
               seconds + k);
    }
    for (int start = max(band, task[2]); start < columnEnd; start += TILE) {
      int count = min(TILE, columnEnd - start);
      for (int j = item * WIDTH; j < count; j += GROUP * WIDTH) {
        for (int axis = 0; axis < DIM; axis++) {
          vreal first, second;
          describe(form, parameters, places, stride, axis, start + j, &first, &second);
          STORE(first, tile + 2 * axis * TILE + j);
          STORE(second, tile + (2 * axis + 1) * TILE + j);
        }
      }
      barrier(CLK_LOCAL_MEM_FENCE);
      // A work-item's own columns count once. Later ones count twice, and earlier ones not at all.
      int from = clamp(row - start, 0, count);
      for (int times = 1; times <= 2 && rows > 0; times++) {
        int to = times == 1 ? clamp(row + rows - start, 0, count) : count;
        if (from < to) {
          real part = rectangle(form, parameters, firsts, seconds, rows, tile, from, to);
          total = add(total, (sum)(times * part, 0));
        }
        from = to;
      }
      barrier(CLK_LOCAL_MEM_FENCE);
    }
  }

  shares[item] = total;
  for (int span = GROUP / 2; span > 0; span /= 2) {
    barrier(CLK_LOCAL_MEM_FENCE);
    if (item < span) {
      shares[item] = add(shares[item], shares[item + span]);
    }
  }
  if (item == 0) {
    partials[number] = shares[0];
  }
}
