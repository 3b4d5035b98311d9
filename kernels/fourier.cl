// Fourier sums as a matrix product. A task covers some points and a patch of frequencies: SPAN on
// each of the last two axes, and one on the first of three. The group tabulates their cosines and
// sines for TILE points in local memory, and each work-item multiplies three rows by three.

#define SPAN 9
#define WAVES (2 * SPAN)
#define LEADING (DIM == 1 ? 3 : DIM == 2 ? WAVES : 2 * WAVES)
#define BLOCKS (LEADING / 3 * (WAVES / 3))
#define BLOCKS_PER_ITEM ((BLOCKS + GROUP - 1) / GROUP)
// The spare vector puts a column's entries in different banks of local memory, or sets of a cache.
#define PITCH (TILE + WIDTH)
#define WAVE(axis, wave, i) (table + ((axis) * WAVES + (wave)) * PITCH + (i))

// The cosine and sine of 2πt for t in [0, 1], from the series at the half angle π(t - 1/2).
INLINE void turn(vreal t, vreal *cosine, vreal *sine) {
  vreal angle = (t - (real)0.5f) * PI;
  vreal square = angle * angle;
  vreal even = (vreal)(1);
  vreal odd = (vreal)(1);
#pragma unroll
  for (int k = SINGLE_OR_DOUBLE(12, 20); k > 0; k -= 2) {
    even = fma(square * ((real)-1 / (k * (k - 1))), even, (vreal)(1));
    odd = fma(square * ((real)-1 / (k * (k + 1))), odd, (vreal)(1));
  }
  odd *= angle;
  *cosine = (odd - even) * (odd + even);
  *sine = (real)-2 * odd * even;
}

// Lanes from `valid` on get zeros, so that they add nothing.
INLINE void tabulate(local real *table, global const real *places, int stride, int axis, int at,
                     int i, int valid, int lowest) {
  vreal high = LOAD(HIGH(places, axis, at + i));
  vreal stepCosine, stepSine;
  turn(high, &stepCosine, &stepSine);
  vreal cosine = (vreal)(1);
  vreal sine = ZERO;
  if (lowest > 0) {
    // Whole turns are taken off before the product is rounded.
    vreal frequency = (vreal)((real)lowest);
    vreal t = fma(high, frequency, -floor(high * frequency));
    turn(SINGLE_OR_DOUBLE(t + frequency * LOAD(LOW(places, axis, at + i)), t), &cosine, &sine);
  }
  cosine = first_lanes(cosine, valid, ZERO);
  sine = first_lanes(sine, valid, ZERO);
  for (int k = 0; k < (DIM == 3 && axis == 0 ? 1 : SPAN); k++) {
    STORE(cosine, WAVE(axis, 2 * k, i));
    STORE(sine, WAVE(axis, 2 * k + 1, i));
    vreal next = fma(cosine, stepCosine, -(sine * stepSine));
    sine = fma(sine, stepCosine, cosine * stepSine);
    cosine = next;
  }
}

// The product of the waves on every axis but the last.
INLINE vreal leading(local const real *table, int row, int i) {
#if DIM == 1
  return (vreal)(1);
#elif DIM == 2
  return LOAD(WAVE(0, row, i));
#else
  return LOAD(WAVE(0, row / WAVES, i)) * LOAD(WAVE(1, row % WAVES, i));
#endif
}

INLINE void multiply(local const real *table, int block, int count, vreal *moments) {
  int row = block / (WAVES / 3) * 3;
  int column = block % (WAVES / 3) * 3;
  vreal sums[9];
#pragma unroll
  for (int k = 0; k < 9; k++) {
    sums[k] = ZERO;
  }
  for (int i = 0; i < count; i += WIDTH) {
#pragma unroll
    for (int k = 0; k < 9; k++) {
      sums[k] = fma(leading(table, row + k / 3, i), LOAD(WAVE(DIM - 1, column + k % 3, i)), sums[k]);
    }
  }
#pragma unroll
  for (int k = 0; k < 9; k++) {
    moments[k] += sums[k];
  }
}

// A task: the first and end point, and the lowest frequency on each axis. Its sums are a matrix of
// LEADING rows and WAVES columns.
KERNEL fourier(global const int *tasks, int firstTask, global sum *partials, global sum *unused,
               global const real *places, int stride) {
  local real table[DIM * WAVES * PITCH] __attribute__((aligned(sizeof(vreal))));
  int number = firstTask + get_group_id(0);
  int item = get_local_id(0);
  global const int *task = tasks + number * TASK_INTS;
  vreal moments[BLOCKS_PER_ITEM * 9];
  for (int k = 0; k < BLOCKS_PER_ITEM * 9; k++) {
    moments[k] = ZERO;
  }

  for (int start = task[0]; start < task[1]; start += TILE) {
    int count = min(TILE, task[1] - start);
    for (int axis = 0; axis < DIM; axis++) {
      for (int i = item * WIDTH; i < count; i += GROUP * WIDTH) {
        tabulate(table, places, stride, axis, start, i, count - i, task[2 + axis]);
      }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int k = 0; k < BLOCKS_PER_ITEM && item + k * GROUP < BLOCKS; k++) {
      multiply(table, item + k * GROUP, count, moments + 9 * k);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }

  global sum *matrix = partials + number * (LEADING * WAVES);
  for (int k = 0; k < BLOCKS_PER_ITEM * 9 && item + k / 9 * GROUP < BLOCKS; k++) {
    int block = item + k / 9 * GROUP;
    int row = block / (WAVES / 3) * 3 + k % 9 / 3;
    matrix[row * WAVES + block % (WAVES / 3) * 3 + k % 3] = (sum)(lane_total(moments[k]), 0);
  }
}
