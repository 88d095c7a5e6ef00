% The cases of release_cases.m that differ from the release on purpose, and in what.

%% The release refused these models.
rsys = rkmor.rkbalred(unstable,'Order',2)  % free error
rsys = rkmor.bpod(algebraic,'Steps',1,'IncludeInitial',true)  % free error
rsys = rkmor.ratinterp(algebraic,Inf)  % free error

%% The release lost the feedthrough of a singular E. The result has it now, and matches at the same points.
[rsys, info] = rkmor.rkbalred(algebraic, 'Steps', 0.5)  % free rsys warnings info.Stable info.Warnings
rsys = rkmor.bpod(algebraic, 'Steps', [0.2 1])  % free rsys warnings
rsys = rkmor.ratinterp(algebraic, [0 2])  % free rsys
