! An adapter in Fortran, around a small code: the LO evolution of q - qbar at xi = 0.
! Put a call to your own code in place of evolve, and refuse only what it does not do.
!
!   gfortran -O2 adapter.f90 -o adapter
!   gpdref audit --xi 0 -- ./adapter
program adapter
  implicit none
  integer, parameter :: dp = kind(1d0), most_points = 10000
  character(len=200) :: line, name, text, order, sector, polarisation
  real(dp) :: x(most_points), quark(most_points), xi, q02, q2, alphas, alphas_q2
  integer :: n, nf, i, status

  n = 0
  nf = 0
  alphas = 0
  do
    read (*, '(a)', iostat=status) line
    if (status /= 0) exit
    if (line(1:1) == '#') then
      name = line(3:index(line, ':') - 1)
      text = line(index(line, ':') + 2:)
      select case (name)
      case ('order'); order = text
      case ('sector'); sector = text
      case ('polarisation'); polarisation = text
      case ('nf'); read (text, *) nf
      case ('xi'); read (text, *) xi
      case ('q02'); read (text, *) q02
      case ('q2'); read (text, *) q2
      case ('alphas'); read (text, *) alphas
      case ('alphas-q2'); read (text, *) alphas_q2
      end select
    else if (line(1:1) /= 'x') then
      read (line, *) x(n + 1), quark(n + 1)
      if (x(n + 1) > 0) n = n + 1
    end if
  end do
  if (order /= 'lo' .or. sector /= 'ns-' .or. polarisation /= 'unpolarised') stop 77
  if (xi > 0 .or. nf == 0 .or. alphas <= 0) stop 77

  call evolve(quark(:n))
  print '(a)', 'x quark'
  print '(2es24.15)', (x(i), quark(i), i=1, n)

contains

  ! By the midpoint rule, in s = the integral of alpha_s/2pi over ln Q^2.
  subroutine evolve(q)
    real(dp), intent(inout) :: q(:)
    integer, parameter :: steps = 200
    real(dp) :: b, step
    integer :: k
    b = (11 - 2*nf/3d0)/2
    step = log((2*acos(-1d0)/alphas + b*log(q2/alphas_q2))/(2*acos(-1d0)/alphas + b*log(q02/alphas_q2)))/b/steps
    do k = 1, steps
      q = q + step*kernel(q + step/2*kernel(q))
    end do
  end subroutine

  ! The convolution with C_F ((1 + z^2)/(1 - z))_+, by the trapezoidal rule in y = x/z.
  function kernel(q)
    real(dp), intent(in) :: q(:)
    real(dp) :: kernel(size(q)), f(size(q)), z
    integer :: j, k
    kernel = 0
    do j = 1, n - 2
      do k = j + 1, n
        z = x(j)/x(k)
        f(k) = (1 + z*z)/(1 - z)*(q(k) - z*q(j))/x(k)
      end do
      f(j) = 2*f(j + 1) - f(j + 2)
      kernel(j) = sum((f(j + 1:n) + f(j:n - 1))*(x(j + 1:n) - x(j:n - 1)))/2
      kernel(j) = 4*(kernel(j) + q(j)*(2*log(1 - x(j)) + x(j) + x(j)**2/2))/3
    end do
  end function
end program
